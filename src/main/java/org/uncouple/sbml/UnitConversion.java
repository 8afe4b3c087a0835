package org.uncouple.sbml;

/**
 * How the model's amounts became molecule counts.
 *
 * @param basis "declared", "default" (moles, in Levels 1 and 2), "unset" (counts, in Level 3),
 *     "counts" or "molecules-per-unit"
 * @param moleculesPerUnit for the unit that most species have; {@link Origin} has each species'
 * @param description one sentence for users
 */
public record UnitConversion(String basis, double moleculesPerUnit, String description) {}
