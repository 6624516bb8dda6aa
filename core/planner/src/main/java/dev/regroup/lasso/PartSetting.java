package dev.regroup.lasso;

import dev.regroup.tableau.IntSet;
import dev.regroup.tableau.Terms;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a search takes from the fleet and the history.
 *
 * @param broken the rules that cannot be in force in the current leg
 * @param unusable those that can never be
 * @param sides null to assume that robots get past every door that is not shut already
 */
public record PartSetting(
    Terms terms,
    IntPredicate keepsOut,
    IntSet broken,
    IntSet unusable,
    Pricing pricing,
    @Nullable Sides sides) {}
