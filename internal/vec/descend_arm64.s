// The sums and updates of one sample of Descend, eight columns at a time.

#include "go_asm.h"
#include "textflag.h"

// Adds neighbouring lanes: those of n give the low half of d, and those of m the high. Go's assembler lacks it.
#define FADDP4(m, n, d) WORD $(0x6E20D400 | (m)<<16 | (n)<<5 | (d))

// R1 points to the source, R2 to R7 to the target and the negatives, and R8 counts the columns left.
#define LOAD_ROWS \
	MOVD sampleRows_s(R0), R1;  \
	MOVD sampleRows_t(R0), R2;  \
	MOVD sampleRows_n0(R0), R3; \
	MOVD sampleRows_n1(R0), R4; \
	MOVD sampleRows_n2(R0), R5; \
	MOVD sampleRows_n3(R0), R6; \
	MOVD sampleRows_n4(R0), R7; \
	MOVD (sampleRows_s+8)(R0), R8

// V16 and V17 hold the source's columns.
#define MULTIPLY(row, low, high) \
	VLD1.P 32(row), [V18.S4, V19.S4]; \
	VFMLA  V16.S4, V18.S4, low.S4;    \
	VFMLA  V17.S4, V19.S4, high.S4

#define CLEAR(low, high) \
	VEOR low.B16, low.B16, low.B16; \
	VEOR high.B16, high.B16, high.B16

// func productsNEON(rows *sampleRows, sums *perTarget)
TEXT ·productsNEON(SB), NOSPLIT, $0-16
	MOVD rows+0(FP), R0
	LOAD_ROWS
	CLEAR(V0, V1)
	CLEAR(V2, V3)
	CLEAR(V4, V5)
	CLEAR(V6, V7)
	CLEAR(V8, V9)
	CLEAR(V10, V11)

next:
	VLD1.P 32(R1), [V16.S4, V17.S4]
	MULTIPLY(R2, V0, V1)
	MULTIPLY(R3, V2, V3)
	MULTIPLY(R4, V4, V5)
	MULTIPLY(R5, V6, V7)
	MULTIPLY(R6, V8, V9)
	MULTIPLY(R7, V10, V11)
	SUBS   $8, R8
	BGT    next

	// Three rounds leave the first four sums in V0, and the last two in V8.
	FADDP4(1, 0, 0)
	FADDP4(3, 2, 2)
	FADDP4(5, 4, 4)
	FADDP4(7, 6, 6)
	FADDP4(9, 8, 8)
	FADDP4(11, 10, 10)
	FADDP4(2, 0, 0)
	FADDP4(6, 4, 4)
	FADDP4(10, 8, 8)
	FADDP4(4, 0, 0)
	FADDP4(8, 8, 8)
	MOVD  sums+8(FP), R0
	FMOVQ F0, (R0)
	FMOVD F8, 16(R0)
	RET

// V16 and V17 hold the source's columns as they were, and V20 and V21 as they will be.
#define UPDATE(row, gradient) \
	VLD1   (row), [V18.S4, V19.S4];     \
	VFMLA  gradient.S4, V18.S4, V20.S4; \
	VFMLA  gradient.S4, V19.S4, V21.S4; \
	VFMLA  gradient.S4, V16.S4, V18.S4; \
	VFMLA  gradient.S4, V17.S4, V19.S4; \
	VST1.P [V18.S4, V19.S4], 32(row)

// func stepNEON(rows *sampleRows, gradients *perTarget)
TEXT ·stepNEON(SB), NOSPLIT, $0-16
	MOVD    rows+0(FP), R0
	LOAD_ROWS
	MOVD    gradients+8(FP), R0
	VLD4R.P 16(R0), [V0.S4, V1.S4, V2.S4, V3.S4]
	VLD2R   (R0), [V4.S4, V5.S4]

next:
	VLD1   (R1), [V16.S4, V17.S4]
	VMOV   V16.B16, V20.B16
	VMOV   V17.B16, V21.B16
	UPDATE(R2, V0)
	UPDATE(R3, V1)
	UPDATE(R4, V2)
	UPDATE(R5, V3)
	UPDATE(R6, V4)
	UPDATE(R7, V5)
	VST1.P [V20.S4, V21.S4], 32(R1)
	SUBS   $8, R8
	BGT    next
	RET
