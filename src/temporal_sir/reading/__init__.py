"""Readers of contacts, states and people. Each folder is a step: bytes, table, roles, times."""
