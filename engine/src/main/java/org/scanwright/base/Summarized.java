package org.scanwright.base;

/** A list that is too long, or too costly, to spell out. Its {@code toString} stands for it wherever it is printed. */
public interface Summarized {}
