/**
 * The confirming engine: finds where one pattern matches, with PCRE2's choice of match and captures. Start at
 * {@link dev.weir.matcher.regex.RegexScratch}.
 *
 * <p>It backtracks, which is fastest on the usual rule. A search that passes a linear budget goes on with a record of
 * what has failed, so a regular pattern takes linear time. Any other has a step budget, and running out is a named
 * outcome, never "no match". A program that has run for long is translated to bytecode; the interpreter is the
 * reference for that.
 */
@NullMarked
package dev.weir.matcher.regex;

import org.jspecify.annotations.NullMarked;
