/* This header declares functions only, which have no bearing on layout. */
