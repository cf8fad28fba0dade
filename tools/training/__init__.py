"""Trains and evaluates Quell's networks. docs/networks.md says how to run it."""
