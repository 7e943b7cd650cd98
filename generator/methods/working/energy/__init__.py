"""The sums, integrals and mechanisms of virtual work and strain energy."""
