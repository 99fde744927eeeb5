package org.shelf;

import java.time.LocalDate;
import java.time.Period;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Lends the books of a catalog to members, and takes them back.
 *
 * <pre>
 * LendingDesk desk = new LendingDesk(catalog);
 * Loan loan = desk.lend("9780000000002", "card-17");
 * loan = desk.renew(loan);
 * desk.giveBack(loan);
 * </pre>
 */
public class LendingDesk {
    /** How long a loan lasts unless another period is given: three weeks. */
    public static final Period DEFAULT_PERIOD = Period.ofWeeks(3);

    private final Catalog catalog;
    private final Map<String, Loan> loans = new HashMap<>();

    /** Opens a desk with no books on loan. */
    public LendingDesk(Catalog catalog) {
        this.catalog = catalog;
    }

    /**
     * Lends a book to a member for the default period.
     *
     * @throws UnavailableException if the book cannot be borrowed
     */
    public Loan lend(String isbn, String member) throws UnavailableException {
        return lend(isbn, member, DEFAULT_PERIOD);
    }

    /**
     * Lends a book to a member for a given period.
     *
     * @param isbn the ISBN of the book
     * @param member the card number of the borrower
     * @param period how long the member may keep it
     * @return the new loan
     * @throws UnavailableException if the book cannot be borrowed
     */
    public Loan lend(String isbn, String member, Period period) throws UnavailableException {
        Book book = catalog.find(isbn)
                .filter(found -> found.getGenre().isLendable() && !loans.containsKey(found.getIsbn()))
                .orElseThrow(() -> new UnavailableException(isbn));
        return register(new Loan(book, member, LocalDate.now().plus(period)));
    }

    /** Extends a loan, moving its due date by the default period. */
    public Loan renew(Loan loan) {
        return register(new Loan(loan.getBook(), loan.getMember(), loan.getDueDate().plus(DEFAULT_PERIOD)));
    }

    /** Ends a loan, so that the book can be borrowed again. */
    public void giveBack(Loan loan) {
        loans.remove(loan.getBook().getIsbn());
    }

    /** Lists the loans that are overdue on a day. */
    public List<Loan> overdueLoans(LocalDate today) {
        return loans.values().stream().filter(loan -> loan.isOverdue(today)).collect(Collectors.toList());
    }

    private Loan register(Loan loan) {
        loans.put(loan.getBook().getIsbn(), loan);
        return loan;
    }
}
