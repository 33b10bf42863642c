"""The records of a campaign, and the arrays that analyses take.

A log goes through these in turn:

- `records`: `Event` and the other records, which are what people enter and edit
- `stored_log`, `pieces`: a campaign's events by key, field by field, without NumPy
- `columns`: `EventColumns`, all events as arrays, from a campaign or a table alike
- `attribute_rows`: the attributes that units were given, column by column
- `attributes`: a unit's attributes in all its rows, and the rows that have a value
- `log`: one run, with each unit's history in order
- `lives`: the lives that a distribution is fitted to
- `lots`: whether a log is a Nevada chart, and each row's lot

`garbage` pauses Python's collector while very many rows are read.
"""
