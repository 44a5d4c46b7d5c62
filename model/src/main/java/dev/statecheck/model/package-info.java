/**
 * Define a feature with {@link dev.statecheck.model.Feature} and run it in a {@link
 * dev.statecheck.model.Store}.
 */
@NullMarked
package dev.statecheck.model;

import org.jspecify.annotations.NullMarked;
