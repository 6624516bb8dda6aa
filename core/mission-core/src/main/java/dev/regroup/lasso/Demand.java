package dev.regroup.lasso;

import dev.regroup.tableau.IntSet;

/**
 * Tasks that must end together.
 *
 * @param rules the rules that the robots' places must respect
 * @param unbroken the rules that their routes must respect
 */
public record Demand(IntSet tasks, IntSet rules, IntSet unbroken) {}
