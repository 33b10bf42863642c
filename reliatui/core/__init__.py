"""The records and the mathematics. Nothing here reads, writes or draws.

The subjects are `sums`, `rig`, `warranty`, `acceptance`, `repairs`, `stress` and `life`.
They share:

- `likelihood/`: the distributions and the censored likelihood
- `data/`: the records, and the arrays that analyses take
- `inputs/`: what users give, and how it is read
- `numeric/`: arithmetic
- `verdict_state`: meets, short or unsettled
- `frozen`, `regex`: dataclasses and regular expressions that cost little at the start
- `errors`, `messages`, `display`: refusals, their cures, and numbers as text
"""
