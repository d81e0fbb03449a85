/** The two programming exercises. */
@NullMarked
package dev.hopstream.questions.exercises;

import org.jspecify.annotations.NullMarked;
