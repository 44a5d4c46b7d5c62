/** A spec's behaviour as a table: how it is built, stored, compared and approved. */
@NullMarked
package dev.statecheck.checker.internal.tools.table;

import org.jspecify.annotations.NullMarked;
