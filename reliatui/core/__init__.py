"""The records and the mathematics. Nothing here reads, writes or draws.

The subjects are `sums`, `rig`, `warranty`, `acceptance`, `repairs`, `stress` and `life`.
They share:

- `likelihood/`: the distributions and the censored likelihood
- `data/`: the records, and the arrays that analyses take
- `inputs/`: what users give, and how it is read
- `numeric/`: arithmetic
- `verdict_state`: meets, short or unsettled
- `frozen`: dataclasses that are quick to define
- `errors`, `messages`, `display`: refusals, their cures, and numbers as text
"""
