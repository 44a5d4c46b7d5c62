/** Orders as rows of a database, in a process that may die at any moment. */
@NullMarked
package dev.statecheck.service;

import org.jspecify.annotations.NullMarked;
