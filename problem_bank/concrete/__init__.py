"""Reinforced concrete by ACI strength design."""
