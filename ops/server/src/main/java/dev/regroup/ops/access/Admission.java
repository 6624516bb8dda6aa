package dev.regroup.ops.access;

import java.util.function.BooleanSupplier;

/** Whom a token names, and whether it still does. */
record Admission(Caller caller, BooleanSupplier holds) {}
