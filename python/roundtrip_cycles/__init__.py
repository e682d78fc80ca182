"""The `roundtrip` command. It is a Node program, which this package holds and starts."""
