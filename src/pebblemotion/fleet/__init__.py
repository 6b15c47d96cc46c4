"""A fleet that keeps running: tasks, traffic and disruptions."""
