"""The American units that some rules and tests use, in the library's own."""

INCH = 25.4  # mm
PSI = 0.006894757293168  # MPa
