/**
 * What a rule means, in no dialect. Start at {@link dev.weir.model.Rule}.
 *
 * <p>Everything here is immutable, has value equality and can be shared by threads. Variables of the configuration,
 * old spellings and defaults are resolved before a rule gets here. Where dialects differ in meaning, the model has a
 * value for each meaning, so that whoever evaluates a rule never asks where it came from.
 */
@NullMarked
package dev.weir.model;

import org.jspecify.annotations.NullMarked;
