"""Running a test: what is done to the rig and logged on it, and how it stands.

What changes a campaign:
- `recording`: `log`; `doubts` has the reasons to look twice first
- `measuring`: `measure`, a round of readings, and correcting one
- `amending`: changing and excluding a logged event; `deleting`: `delete`
- `controls`: `start`, `stop`, `retire` and `note`
- `units`: `unit` and `rename`
- `settings`: the goal, the time unit and the rate
- `ages`: keeps logged ages true to the clock, through each of those and through undo
- `speed`, `steps`: a rate, or an attribute, that changes part-way through a run
- `converting`: a new time unit
- `asking`: the app asks before logged ages move
- `opening`: the campaign that a user names, which may be new
- `demo`: an invented test that is running still

What reads one:
- `status`: the hand-over, made of the next three
- `board`: each unit's state and age, and the test's end
- `overview`: the verdict
- `diary`: what happened, in order
- `readings`: the rounds, and each unit's latest

What reads many:
- `lab`: the status of each, those that need attention first; `--check`
- `watching`: the same, kept up to date; what the bell listens for
- `cores`: sharing a long list of campaigns among the cores
"""
