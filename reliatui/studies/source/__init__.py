"""What an analysis reads: a campaign, a table, or records in hand.

- `source`: `Source`, the records and settings, with their columns and each run's `Log`
- `reading`: making one from whatever was given, and the public `read`
- `campaigns`: making one from an open campaign
- `rig`: its records of a running test
- `snapshot`: a campaign as it stood at a moment, with the ages that its clock gives
- `dated`: its changes of attributes and its readings at that moment, by age
- `amendments`: changes to its goal, slope or length after a failure
- `stresses`: from a log's attributes to levels of stress, by way of `paths`, which finds the steps
  that each life went through, and `levels`, which numbers them
- `schedules`: reading a schedule of stress, and keeping it
- `filters`: the attributes' values by which rows can be chosen

Whatever depends on the moment or the clock is settled in `snapshot` and `dated`, and reaches
analyses as rows of the log or as a field of `Source`.
"""
