"""One module a command, each with a function `command` that takes its name."""
