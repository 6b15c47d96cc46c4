"""What every solver is built on. Each kernel does one job, and asks the rules."""
