package org.shelf;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/** A book that a member has borrowed, and the day on which it is due. */
public final class Loan {
    private final Book book;
    private final String member;
    private final LocalDate dueDate;

    Loan(Book book, String member, LocalDate dueDate) {
        this.book = book;
        this.member = member;
        this.dueDate = dueDate;
    }

    /** Returns the borrowed book. */
    public Book getBook() {
        return book;
    }

    /** Returns the card number of the borrower. */
    public String getMember() {
        return member;
    }

    /** Returns the last day on which the book may be brought back. */
    public LocalDate getDueDate() {
        return dueDate;
    }

    /** Tells whether the due date has passed. */
    public boolean isOverdue(LocalDate today) {
        return today.isAfter(dueDate);
    }

    /**
     * Calculates the fine for returning the book late.
     *
     * @param today the day of the return
     * @param centsPerDay the charge for each day after the due date
     * @return the fine in cents, which is &ge; 0
     */
    public long lateFee(LocalDate today, int centsPerDay) {
        return isOverdue(today) ? ChronoUnit.DAYS.between(dueDate, today) * centsPerDay : 0;
    }
}
