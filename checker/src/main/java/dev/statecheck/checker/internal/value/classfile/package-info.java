/**
 * Reads and writes class files. Only this package uses ASM, which the jar carries under a package
 * of its own.
 */
@NullMarked
package dev.statecheck.checker.internal.value.classfile;

import org.jspecify.annotations.NullMarked;
