/**
 * The step function and what it reads. Shared with the other statecheck modules; not for users, and
 * free to change.
 */
@NullMarked
package dev.statecheck.model.internal;

import org.jspecify.annotations.NullMarked;
