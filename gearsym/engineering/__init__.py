"""Torques, tooth geometry and worms."""
