// The int8 product for arm64, in the layout that linear.go describes.
// Written by hand: avo knows only amd64.

#include "textflag.h"

// Instructions that Go's assembler lacks, on four lanes. Arguments are register numbers.
#define SDOT(lane, m, n, d) WORD $(0x4F80E000 | ((lane)&1)<<21 | ((lane)>>1)<<11 | (m)<<16 | (n)<<5 | (d))
#define SCVTF4(n, d)        WORD $(0x4E21D800 | (n)<<5 | (d))
#define FMUL4(m, n, d)      WORD $(0x6E20DC00 | (m)<<16 | (n)<<5 | (d))
#define FADD4(m, n, d)      WORD $(0x4E20D400 | (m)<<16 | (n)<<5 | (d))

// V0 to V23 hold the sums, four vectors to a row. V24 to V29 hold sixteen
// inputs of each row, and V30 and V31 half a line of weights.
#define COLUMNS(lane, w, d) \
	SDOT(lane, 24, w, d);    \
	SDOT(lane, 25, w, d+4);  \
	SDOT(lane, 26, w, d+8);  \
	SDOT(lane, 27, w, d+12); \
	SDOT(lane, 28, w, d+16); \
	SDOT(lane, 29, w, d+20)

#define LINE(lane) \
	VLD1.P 32(R5), [V30.B16, V31.B16]; \
	COLUMNS(lane, 30, 0);              \
	COLUMNS(lane, 31, 1);              \
	VLD1.P 32(R5), [V30.B16, V31.B16]; \
	COLUMNS(lane, 30, 2);              \
	COLUMNS(lane, 31, 3)

// Inputs are stored plus 128; flipping the top bit makes them signed.
#define INPUTS(row, v) \
	VLD1.P 16(row), [v.B16]; \
	VEOR   V30.B16, v.B16, v.B16

#define HALF_BLOCK \
	VMOVI $128, V30.B16; \
	INPUTS(R8, V24);     \
	INPUTS(R9, V25);     \
	INPUTS(R10, V26);    \
	INPUTS(R11, V27);    \
	INPUTS(R12, V28);    \
	INPUTS(R13, V29);    \
	LINE(0);             \
	LINE(1);             \
	LINE(2);             \
	LINE(3)

#define CLEAR(a, b, c, d) \
	VEOR a.B16, a.B16, a.B16; \
	VEOR b.B16, b.B16, b.B16; \
	VEOR c.B16, c.B16, c.B16; \
	VEOR d.B16, d.B16, d.B16

// With the row's unit in V28, and the outputs' units in V24 to V27.
#define SCALE(unit, d) \
	SCVTF4(d, d);        \
	FMUL4(unit, 28, 29); \
	FMUL4(29, d, d)

#define SCALE_ROW(d) \
	VLD1R.P 4(R4), [V28.S4]; \
	SCALE(24, d);            \
	SCALE(25, d+1);          \
	SCALE(26, d+2);          \
	SCALE(27, d+3)

// With the biases in V24 to V27.
#define STORE_ROW(n, a, b, c, d) \
	FADD4(24, n, n);                          \
	FADD4(25, n+1, n+1);                      \
	FADD4(26, n+2, n+2);                      \
	FADD4(27, n+3, n+3);                      \
	VST1 [a.S4, b.S4, c.S4, d.S4], (R0); \
	ADD  R1<<2, R0, R0

TEXT ·tileNEON(SB), NOSPLIT, $0-64
	MOVD dst+0(FP), R0
	MOVD dstStride+8(FP), R1
	MOVD values+16(FP), R8
	MOVD inputs+24(FP), R3
	MOVD rowUnits+32(FP), R4
	MOVD panel+40(FP), R5
	MOVD units+48(FP), R6
	MOVD bias+56(FP), R7
	ADD  R3, R8, R9
	ADD  R3, R9, R10
	ADD  R3, R10, R11
	ADD  R3, R11, R12
	ADD  R3, R12, R13
	CLEAR(V0, V1, V2, V3)
	CLEAR(V4, V5, V6, V7)
	CLEAR(V8, V9, V10, V11)
	CLEAR(V12, V13, V14, V15)
	CLEAR(V16, V17, V18, V19)
	CLEAR(V20, V21, V22, V23)
	ADD  $64, R5 // signed inputs need neither the panel's first line

block:
	ADD  $64, R5 // nor a block's
	HALF_BLOCK
	HALF_BLOCK
	SUBS $32, R3
	BNE  block

	VLD1 (R6), [V24.S4, V25.S4, V26.S4, V27.S4]
	SCALE_ROW(0)
	SCALE_ROW(4)
	SCALE_ROW(8)
	SCALE_ROW(12)
	SCALE_ROW(16)
	SCALE_ROW(20)
	VLD1 (R7), [V24.S4, V25.S4, V26.S4, V27.S4]
	STORE_ROW(0, V0, V1, V2, V3)
	STORE_ROW(4, V4, V5, V6, V7)
	STORE_ROW(8, V8, V9, V10, V11)
	STORE_ROW(12, V12, V13, V14, V15)
	STORE_ROW(16, V16, V17, V18, V19)
	STORE_ROW(20, V20, V21, V22, V23)
	RET
