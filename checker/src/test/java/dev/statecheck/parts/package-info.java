/** Compares the check of a composition in parts with the search of the whole, on random ones. */
package dev.statecheck.parts;
