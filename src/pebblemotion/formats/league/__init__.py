"""The problems and results of the League of Robot Runners, 2023 and 2024."""
