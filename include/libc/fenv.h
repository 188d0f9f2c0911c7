/* fenv_t differs with every CPU and library, and is left undeclared. */
