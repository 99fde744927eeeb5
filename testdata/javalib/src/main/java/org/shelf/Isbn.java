package org.shelf;

/** Checks and tidies International Standard Book Numbers. */
public final class Isbn {
    /** The number of digits in an ISBN. */
    public static final int LENGTH = 13;

    private Isbn() {}

    /** Removes the hyphens and spaces from an ISBN. */
    public static String normalize(String isbn) {
        return isbn.replaceAll("[- ]", "");
    }

    /**
     * Tells whether an ISBN is valid. It is when:
     *
     * <ul>
     *   <li>it has thirteen digits, and
     *   <li>its check digit is right.
     * </ul>
     */
    public static boolean isValid(String isbn) {
        String digits = normalize(isbn);
        return digits.matches("\\d{" + LENGTH + "}") && checksum(digits) % 10 == 0;
    }

    private static int checksum(String digits) {
        int sum = 0;
        for (int i = 0; i < digits.length(); i++) {
            sum += (digits.charAt(i) - '0') * (i % 2 == 0 ? 1 : 3);
        }
        return sum;
    }
}
