package dev.regroup.lasso;

import dev.regroup.tableau.IntSet;

/**
 * Where a part stands during a leg.
 *
 * @param state what it owes from the next step on
 * @param rules the rules in force in this leg
 * @param unbroken the keep-out rules in force in every leg from now until this one, which therefore
 *     no robot can have got past
 */
public record Node(IntSet state, IntSet rules, IntSet unbroken) {}
