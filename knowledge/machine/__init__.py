"""A machine is shafts joined by stages. A single drive is a machine of one stage."""
