"""One module for each kind of file. It has `recognises(data)` and `read(data, reading)`, which gives a `Grid`.

A new format is a new module here, and a line in `iaa.reading.read.FORMATS`.
"""
