package org.shelf;

import java.time.LocalDate;
import java.time.Period;

/** Needs no test framework: Maven runs the public methods whose names start with "test". */
public class LendingDeskTest {
    private final Book book = Book.builder("978-0-00-000000-2").title("Tides").build();
    private final LendingDesk desk = new LendingDesk(Catalogs.of(book));

    public void testRenewalMovesTheDueDate() throws UnavailableException {
        Loan loan = desk.lend(book.getIsbn(), "card-17");
        Loan renewed = desk.renew(loan);
        assert renewed.getDueDate().isAfter(loan.getDueDate());
    }

    public void testLateReturnIsFined() throws UnavailableException {
        Loan loan = desk.lend(book.getIsbn(), "card-17", Period.ofDays(1));
        LocalDate late = loan.getDueDate().plusDays(3);
        assert desk.overdueLoans(late).contains(loan);
        assert loan.lateFee(late, 20) == 60;
    }
}
