# cython: boundscheck=False
"""Every robot's next few steps, which are legal at all times.

After its last step a robot stands still. So the plan can always be made a step longer, and whatever
happens, it can be mended by stopping robots sooner. The reservation table holds whole plans in
little memory; this one is dense, as a step must cost only microseconds for each robot.
"""

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.fleet.stepper.transitions import Transitions

_SEVERAL = -1


class LookAhead:
    """Paths of `depth` steps for robots numbered below `room`. Step 0 is the one that is over.

    `where[robot]` is its vertex, or -1 if there is no such robot. Until `clear` is called, a robot
    does not move in its first `paused` steps, and nobody takes a resource that is *reserved*.
    """

    def __init__(self, transitions: Transitions, room: int, depth: int) -> None:
        self.transitions, self.depth = transitions, depth
        self._first_held, self._held = transitions.held.indptr, transitions.held.indices
        self._source, self._target = transitions.source, transitions.target
        self._spot, self._waits = transitions.spot, transitions.waits
        # Both tables are rings of so many slots, for each robot and for each resource.
        self._slots, self._now = 1 << int(depth).bit_length(), 0
        self._paths: Ints = ints(room * self._slots)
        self._holder: Ints = ints(transitions.resources * self._slots, -1)
        self.where: Ints = ints(room, -1)
        self.paused: Ints = ints(room)
        self.met: Ints = ints(2 * transitions.held.degrees().max(initial=0))
        self._is_reserved, self._has_reserved = Marks(transitions.resources), False
        self._reserved_by: Ints = ints(transitions.resources)
        self._reserved_until: Ints = ints(transitions.resources)
        self._stack, self._is_seen = IntList(), Marks(room)
        self._halts_at: Ints = ints(room)

    def transition(self, robot: int, step: int) -> int:
        return self._paths[robot * self._slots + self._slot(step)]

    def write(self, robot: int, step: int, transition: int) -> None:
        """Change a step that is not booked."""
        self._paths[robot * self._slots + self._slot(step)] = transition

    def holder(self, resource: int, step: int) -> int:
        return self._holder[resource * self._slots + self._slot(step)]

    def book(self, robot: int, first: int) -> None:
        """Enter the robot's steps from the `first` on."""
        for step in range(first, self.depth + 1):
            self._hand_over(self.transition(robot, step), step, -1, robot)

    def unbook(self, robot: int, first: int) -> None:
        for step in range(first, self.depth + 1):
            self._hand_over(self.transition(robot, step), step, robot, -1)

    def meet(self, transition: int, step: int) -> int:
        """How many robots, listed in `met`, are in its way. -1 if moving those cannot help."""
        count = 0
        for link in range(self._first_held[transition], self._first_held[transition + 1]):
            resource = self._held[link]
            if self._has_reserved and self._reservation(resource) >= step:
                return -1
            other = self.holder(resource, step)
            if other >= 0 and step <= self.paused[other]:
                return -1
            if other >= 0 and (count == 0 or other != self.met[count - 1]):
                self.met[count] = other
                count += 1
        source = self._source[transition]
        if transition >= self._waits or not self._is_taken(source, step, -1):
            return count
        for link in range(self._first_held[transition], self._first_held[transition + 1]):
            other = self.holder(self._held[link], step - 1)
            if other >= 0 and self._is_taken(source, step, other):
                self.met[count] = other
                count += 1
        is_settled = count > 0 or self.transitions.rotation
        return -1 if not is_settled and self._closes_cycle(transition, step) else count

    def stand(self, robots: Ints, vertices: Ints) -> None:
        """Put robots on vertices where they may stand now, or with -1 take them away."""
        for index in range(len(robots)):
            if self.where[robots[index]] >= 0:
                self.unbook(robots[index], 0)
        for index in range(len(robots)):
            self.where[robots[index]] = vertices[index]
            if vertices[index] >= 0:
                self.write(robots[index], 0, self._waits + vertices[index])
                self._stay(robots[index], 0, vertices[index])
        self._halt_others()

    def halt_before(self, is_closed: Ints) -> None:
        """Stop every robot before its first arc that `is_closed`."""
        for robot in range(len(self.where)):
            for step in range(1, self.depth + 1 if self.where[robot] >= 0 else 0):
                arc = self.transition(robot, step)
                if arc < self._waits and is_closed[arc]:
                    self._halt(robot, step)

    def clear(self) -> None:
        self._is_reserved.clear()
        self._has_reserved = False
        for robot in range(len(self.paused)):
            self.paused[robot] = 0

    def pause(self, robot: int, steps: int) -> None:
        self.paused[robot] = max(self.paused[robot], min(steps, self.depth))
        if self._next_move(robot) <= self.paused[robot]:
            self._halt(robot, 1)

    def reserve(self, robot: int, transition: int, steps: int) -> bool:
        """Keep its resources for a robot. Whether they were reserved for no other.

        No plan has them in so many steps, which may be 0, and no move that takes one is free.
        """
        is_free = self._has_reserved = True
        for link in range(self._first_held[transition], self._first_held[transition + 1]):
            is_free = self._reserve(robot, self._held[link], min(steps, self.depth)) and is_free
        return is_free

    def reserve_move(self, robot: int, arc: int, steps: int) -> None:
        """The same with its source, for a robot that is paused as long."""
        self.pause(robot, steps)
        self.reserve(robot, arc, steps)
        self.reserve(robot, self._waits + self._source[arc], steps)

    def is_reserved(self, vertex: int) -> bool:
        """For all the look-ahead."""
        return self._reservation(self._spot[vertex]) == self.depth

    def advance(self) -> IntArray:
        """Make the first step. Returns a row (robot, arc) for each move."""
        moves = IntList()
        for robot in range(len(self.where)):
            if self.where[robot] >= 0:
                self._hand_over(self.transition(robot, 0), 0, robot, -1)
        self._now = self._slot(1)
        for robot in range(len(self.where)):
            if self.where[robot] >= 0:
                stay = self._waits + self._target[self.transition(robot, self.depth - 1)]
                self.write(robot, self.depth, stay)
                self._hand_over(stay, self.depth, -1, robot)
                arc = self.transition(robot, 0)
                if arc < self._waits:
                    self.where[robot] = self._target[arc]
                    self._rewrite(robot, 0, self._waits + self.where[robot])
                    moves.push(robot)
                    moves.push(arc)
        return as_array(moves.array().reshape(-1, 2))

    def make_free_moves(self, is_ready: Ints) -> IntArray:
        """Out of turn: the next move of each robot that `is_ready`, if it is free.

        They are reserved, and the later ones keep their steps. Returns rows as `advance` does.
        """
        moves = IntList()
        for robot in range(len(self.where)):
            if is_ready[robot] and (arc := self._free_move(robot)) >= 0:
                self.where[robot] = self._target[arc]
                for step in range(self._next_move(robot) + 1):
                    self._rewrite(robot, step, self._waits + self._target[arc])
                self.reserve_move(robot, arc, 0)
                moves.push(robot)
                moves.push(arc)
        return as_array(moves.array().reshape(-1, 2))

    def close_up(self) -> None:
        """Bring each move a step forward where nothing is in its way."""
        for step in range(2, self.depth + 1):
            for first in range(len(self.where)):
                robot = first if self.where[first] >= 0 else -1
                while robot >= 0 and self._bring_forward(robot, step):
                    left = self._source[self.transition(robot, step - 1)]
                    robot = self.holder(self._spot[left], step)  # Its follower may now come too.

    def _free_move(self, robot: int) -> int:
        """The arc of its next move, if no other robot needs any of that first. Otherwise -1."""
        step = self._next_move(robot)
        if step > self.depth:
            return -1
        arc = self.transition(robot, step)
        for link in range(self._first_held[arc], self._first_held[arc + 1]):
            resource = self._held[link]
            if self._is_reserved.has(resource) and self._reserved_by[resource] != robot:
                return -1
            for earlier in range(step):
                if 0 <= self.holder(resource, earlier) != robot:
                    return -1
        return arc

    def _bring_forward(self, robot: int, step: int) -> bool:
        arc, before = self.transition(robot, step), self.transition(robot, step - 1)
        if arc >= self._waits or before < self._waits or step - 1 <= self.paused[robot]:
            return False
        for link in range(self._first_held[arc], self._first_held[arc + 1]):
            resource = self._held[link]
            other = self.holder(resource, step - 1)
            if 0 <= other != robot or self._reservation(resource) >= step - 1:
                return False
        self._rewrite(robot, step - 1, arc)
        self._rewrite(robot, step, self._waits + self._target[arc])
        return True

    def _slot(self, step: int) -> int:
        return (self._now + step) & (self._slots - 1)

    def _hand_over(self, transition: int, step: int, giver: int, taker: int) -> None:
        slot = self._slot(step)
        for link in range(self._first_held[transition], self._first_held[transition + 1]):
            entry = self._held[link] * self._slots + slot
            if self._holder[entry] == giver:
                self._holder[entry] = taker

    def _rewrite(self, robot: int, step: int, transition: int) -> None:
        """Change a booked step to one that is free."""
        self._hand_over(self.transition(robot, step), step, robot, -1)
        self.write(robot, step, transition)
        self._hand_over(transition, step, -1, robot)

    def _is_taken(self, vertex: int, step: int, robot: int) -> bool:
        """Whether that robot, or with -1 any, holds a resource of the vertex in that step."""
        stay = self._waits + vertex
        for link in range(self._first_held[stay], self._first_held[stay + 1]):
            holder = self.holder(self._held[link], step)
            if holder >= 0 and (robot < 0 or holder == robot):
                return True
        return False

    def _closes_cycle(self, arc: int, step: int) -> bool:
        """Whether a move would wait, by way of others in its step, for one that waits for it."""
        source = self._source[arc]
        self._is_seen.clear()
        self._note_leaders(arc, step)
        while self._stack.size:
            robot = self._stack.pop()
            if self._is_taken(source, step, robot):
                self._stack.size = 0
                return True
            self._note_leaders(self.transition(robot, step), step)
        return False

    def _note_leaders(self, arc: int, step: int) -> None:
        """Put on the stack those whose booked moves free a resource for this one."""
        for link in range(self._first_held[arc], self._first_held[arc + 1]):
            leader = self.holder(self._held[link], step - 1)
            if leader >= 0 and not self._is_seen.has(leader):
                self._is_seen.add(leader)
                move = self.transition(leader, step)
                if move < self._waits and self._is_taken(self._target[move], step, leader):
                    self._stack.push(leader)

    def _next_move(self, robot: int) -> int:
        step = 1
        while step <= self.depth and self.transition(robot, step) >= self._waits:
            step += 1
        return step

    def _reservation(self, resource: int) -> int:
        return self._reserved_until[resource] if self._is_reserved.has(resource) else 0

    def _reserve(self, robot: int, resource: int, steps: int) -> bool:
        until = self._reservation(resource)
        is_free = not self._is_reserved.has(resource) or self._reserved_by[resource] == robot
        self._is_reserved.add(resource)
        self._reserved_by[resource] = robot if is_free else _SEVERAL
        self._reserved_until[resource] = max(until, steps)
        for step in range(until + 1, steps + 1):
            other = self.holder(resource, step)
            if other >= 0 and other != self.holder(resource, 0):
                self._halt(other, step)
        return is_free

    def _halt(self, robot: int, step: int) -> None:
        """Drop its moves from `step` on, and those of others that depend on them."""
        self._note_halt(robot, step)
        self._halt_others()

    def _note_halt(self, robot: int, step: int) -> None:
        if not self._halts_at[robot]:
            self._stack.push(robot)
            self._halts_at[robot] = step
        self._halts_at[robot] = min(self._halts_at[robot], step)

    def _halt_others(self) -> None:
        """Each loses a move at least, so this ends."""
        while self._stack.size:
            robot = self._stack.pop()
            step, self._halts_at[robot] = self._halts_at[robot], 0
            self.unbook(robot, step)
            self._stay(robot, step, self._target[self.transition(robot, step - 1)])

    def _stay(self, robot: int, first: int, vertex: int) -> None:
        """Book standing from the `first` step on, and note whom that stops."""
        stay = self._waits + vertex
        for step in range(first, self.depth + 1):
            self.write(robot, step, stay)
            for link in range(self._first_held[stay], self._first_held[stay + 1]):
                entry = self._held[link] * self._slots + self._slot(step)
                if self._holder[entry] >= 0:
                    self._note_halt(self._holder[entry], step)
                self._holder[entry] = robot
