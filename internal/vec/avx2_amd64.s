//go:build amd64 && !purego

#include "textflag.h"

DATA lanes<>+0(SB)/8, $0
DATA lanes<>+8(SB)/8, $1
DATA lanes<>+16(SB)/8, $2
DATA lanes<>+24(SB)/8, $3
GLOBL lanes<>(SB), RODATA|NOPTR, $32

DATA four<>+0(SB)/8, $4
GLOBL four<>(SB), RODATA|NOPTR, $8

DATA one<>+0(SB)/8, $1.0
GLOBL one<>(SB), RODATA|NOPTR, $8

// SPREAD_MAX leaves the greatest lane of y in every lane.
#define SPREAD_MAX(y, scratch) \
	VPERM2F128 $1, y, y, scratch \
	VMAXPD     scratch, y, y     \
	VPERMILPD  $5, y, scratch    \
	VMAXPD     scratch, y, y

// SUM4 leaves the sums of the lanes of a, b, c and d in the lanes of a.
#define SUM4(a, b, c, d) \
	VHADDPD    b, a, a        \
	VHADDPD    d, c, c        \
	VPERM2F128 $0x21, c, a, b \
	VBLENDPD   $0x0c, c, a, a \
	VADDPD     b, a, a

// func axpyAVX2(y, x []float64, a float64)
TEXT ·axpyAVX2(SB), NOSPLIT, $0-56
	MOVQ         y_base+0(FP), DI
	MOVQ         x_base+24(FP), SI
	MOVQ         x_len+32(FP), CX
	VBROADCASTSD a+48(FP), Y0
	XORQ         AX, AX
	JMP          test

loop:
	VMOVUPD     (DI)(AX*8), Y1
	VMOVUPD     32(DI)(AX*8), Y2
	VFMADD231PD (SI)(AX*8), Y0, Y1
	VFMADD231PD 32(SI)(AX*8), Y0, Y2
	VMOVUPD     Y1, (DI)(AX*8)
	VMOVUPD     Y2, 32(DI)(AX*8)
	ADDQ        $8, AX

test:
	CMPQ AX, CX
	JLT  loop
	VZEROUPPER
	RET

// func addRowsAVX2(dst []float64, rows [][]Block, scales []float64, table *[256][8]float64)
TEXT ·addRowsAVX2(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ rows_base+24(FP), R8
	MOVQ rows_len+32(FP), R9
	MOVQ scales_base+48(FP), R10
	MOVQ table+72(FP), R11
	JMP  test

row:
	MOVQ         (R10), AX
	SHLQ         $1, AX          // either zero
	JZ           next
	MOVQ         (R8), SI
	MOVQ         8(R8), CX
	TESTQ        CX, CX
	JZ           next
	VBROADCASTSD (R10), Y0
	LEAQ         (SI)(CX*4), CX

block:
	MOVL        (SI), AX
	MOVBLZX     AX, BX
	SHRL        $8, AX
	SHLQ        $6, BX
	SHLQ        $6, AX
	VMOVUPD     (DI)(AX*1), Y1
	VMOVUPD     32(DI)(AX*1), Y2
	VFMADD231PD (R11)(BX*1), Y0, Y1
	VFMADD231PD 32(R11)(BX*1), Y0, Y2
	VMOVUPD     Y1, (DI)(AX*1)
	VMOVUPD     Y2, 32(DI)(AX*1)
	ADDQ        $4, SI
	CMPQ        SI, CX
	JNE         block

next:
	ADDQ $24, R8
	ADDQ $8, R10

test:
	DECQ R9
	JGE  row
	VZEROUPPER
	RET

// func addRunsAVX2(steps []Pair, columns [][]Run, first, second []float64)
TEXT ·addRunsAVX2(SB), NOSPLIT, $0-96
	MOVQ steps_base+0(FP), DI
	MOVQ columns_base+24(FP), R8
	MOVQ columns_len+32(FP), R9
	MOVQ first_base+48(FP), R10
	MOVQ second_base+72(FP), R11
	JMP  test

column:
	MOVQ    (R10), AX
	ORQ     (R11), AX
	SHLQ    $1, AX          // both zero
	JZ      next
	MOVQ    (R8), SI
	MOVQ    8(R8), CX
	TESTQ   CX, CX
	JZ      next
	VMOVSD  (R10), X0
	VMOVHPD (R11), X0, X0
	LEAQ    (SI)(CX*8), CX

run:
	MOVL    (SI), AX
	MOVL    4(SI), BX
	SHLQ    $4, AX
	SHLQ    $4, BX
	VADDPD  (DI)(AX*1), X0, X1
	VMOVUPD X1, (DI)(AX*1)
	VMOVUPD (DI)(BX*1), X2
	VSUBPD  X0, X2, X2
	VMOVUPD X2, (DI)(BX*1)
	ADDQ    $8, SI
	CMPQ    SI, CX
	JNE     run

next:
	ADDQ $24, R8
	ADDQ $8, R10
	ADDQ $8, R11

test:
	DECQ R9
	JGE  column
	RET

#define DOT(row, withA, withRho) \
	VMOVUPD     (row)(AX*8), Y10 \
	VFMADD231PD Y8, Y10, withA   \
	VFMADD231PD Y9, Y10, withRho

#define UPDATE(row, factor) \
	VMOVUPD     (row)(AX*8), Y10 \
	VFMADD231PD Y9, factor, Y10  \
	VMOVUPD     Y10, (row)(AX*8)

// func eliminateAVX2(matrix []float64, stride int, a, rho []float64, scale float64, g, tau []float64)
// It takes four rows at a time, which are still in the first cache for the update.
TEXT ·eliminateAVX2(SB), NOSPLIT, $0-136
	MOVQ         matrix_base+0(FP), R8
	MOVQ         stride+24(FP), DX
	MOVQ         a_base+32(FP), SI
	MOVQ         rho_base+56(FP), DI
	MOVQ         rho_len+64(FP), CX
	VBROADCASTSD scale+80(FP), Y14
	MOVQ         g_base+88(FP), R12
	MOVQ         g_len+96(FP), BX
	MOVQ         tau_base+112(FP), R13
	JMP          test

rows:
	LEAQ   (R8)(DX*8), R9
	LEAQ   (R9)(DX*8), R10
	LEAQ   (R10)(DX*8), R11
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5
	VXORPD Y6, Y6, Y6
	VXORPD Y7, Y7, Y7
	XORQ   AX, AX

dot:
	VMOVUPD (SI)(AX*8), Y8
	VMOVUPD (DI)(AX*8), Y9
	DOT(R8, Y0, Y4)
	DOT(R9, Y1, Y5)
	DOT(R10, Y2, Y6)
	DOT(R11, Y3, Y7)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     dot

	SUM4(Y0, Y1, Y2, Y3)
	SUM4(Y4, Y5, Y6, Y7)
	VMOVUPD Y0, (R12)
	VMOVUPD Y4, (R13)
	VPTEST  Y0, Y0
	JZ      next
	VMULPD  Y14, Y0, Y0
	VPERMPD $0xff, Y0, Y3
	VPERMPD $0xaa, Y0, Y2
	VPERMPD $0x55, Y0, Y1
	VPERMPD $0x00, Y0, Y0
	XORQ    AX, AX

update:
	VMOVUPD (DI)(AX*8), Y9
	UPDATE(R8, Y0)
	UPDATE(R9, Y1)
	UPDATE(R10, Y2)
	UPDATE(R11, Y3)
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     update

next:
	LEAQ (R11)(DX*8), R8
	ADDQ $32, R12
	ADDQ $32, R13

test:
	SUBQ $4, BX
	JGE  rows
	VZEROUPPER
	RET

// func updateRowsAVX2(slack, weight []float64, steps []Pair, by *RowStep) float64
TEXT ·updateRowsAVX2(SB), NOSPLIT, $0-88
	MOVQ         slack_base+0(FP), DI
	MOVQ         slack_len+8(FP), CX
	MOVQ         weight_base+24(FP), R8
	MOVQ         steps_base+48(FP), SI
	MOVQ         by+72(FP), AX
	VBROADCASTSD (AX), Y5             // Step
	VBROADCASTSD 8(AX), Y6            // Linear
	VBROADCASTSD 16(AX), Y7           // Square
	VBROADCASTSD 24(AX), Y8           // Tolerance
	VBROADCASTSD one<>(SB), Y9
	VPBROADCASTQ four<>(SB), Y10
	VMOVDQU      lanes<>(SB), Y11     // the rows' indices
	VXORPD       Y12, Y12, Y12        // the sum of the pairs so far, in both halves
	VXORPD       Y13, Y13, Y13        // the best scores
	VXORPD       Y14, Y14, Y14
	XORQ         AX, AX
	JMP          test

loop:
	// Running sums of the pairs p0 to p3, as (p0 | p2) and (p1 | p3).
	VMOVUPD     (SI), X0
	VINSERTF128 $1, 32(SI), Y0, Y0
	VMOVUPD     16(SI), X1
	VINSERTF128 $1, 48(SI), Y1, Y1
	VMOVUPD     Y14, (SI)
	VMOVUPD     Y14, 32(SI)
	VADDPD      Y0, Y1, Y1
	VPERM2F128  $1, Y1, Y1, Y2
	VBLENDPD    $0x0c, Y2, Y14, Y3
	VADDPD      Y12, Y3, Y3
	VADDPD      Y1, Y2, Y2
	VADDPD      Y2, Y12, Y12
	VADDPD      Y3, Y0, Y0
	VADDPD      Y3, Y1, Y1
	VUNPCKLPD   Y1, Y0, Y2         // g
	VUNPCKHPD   Y1, Y0, Y3         // τ

	VMOVUPD     (DI)(AX*8), Y0
	VFMADD231PD Y5, Y2, Y0
	VMOVUPD     Y0, (DI)(AX*8)
	VMULPD      Y6, Y3, Y3
	VFMADD231PD Y7, Y2, Y3
	VFMADD213PD (R8)(AX*8), Y2, Y3
	VMAXPD      Y9, Y3, Y3
	VMOVUPD     Y3, (R8)(AX*8)

	VADDPD   Y8, Y0, Y0
	VMINPD   Y14, Y0, Y0
	VMULPD   Y0, Y0, Y0
	VDIVPD   Y3, Y0, Y0
	VPBLENDD $0x55, Y11, Y0, Y0
	VMAXPD   Y13, Y0, Y13
	VPADDQ   Y10, Y11, Y11
	ADDQ     $64, SI
	ADDQ     $4, AX

test:
	CMPQ   AX, CX
	JLT    loop
	SPREAD_MAX(Y13, Y0)
	VMOVSD X13, ret+80(FP)
	VZEROUPPER
	RET

// CANDIDATES sets Y0 to alpha × sign where that is above minPivot and to 0
// elsewhere, and Y1 to dual × sign.
#define CANDIDATES \
	VMOVUPD (R8)(AX*8), Y2     \
	VMULPD  (SI)(AX*8), Y2, Y0 \
	VMULPD  (DI)(AX*8), Y2, Y1 \
	VCMPPD  $0x1e, Y8, Y0, Y2  \
	VANDPD  Y2, Y0, Y0

// func enteringAVX2(alpha, sign, dual []float64, minPivot, tolerance float64) float64
TEXT ·enteringAVX2(SB), NOSPLIT, $0-96
	MOVQ         alpha_base+0(FP), SI
	MOVQ         alpha_len+8(FP), CX
	MOVQ         sign_base+24(FP), R8
	MOVQ         dual_base+48(FP), DI
	VBROADCASTSD minPivot+72(FP), Y8
	VBROADCASTSD tolerance+80(FP), Y9
	VPBROADCASTQ four<>(SB), Y10
	VMOVDQU      lanes<>(SB), Y11
	VXORPD       Y12, Y12, Y12        // the inverse of the longest step
	VXORPD       Y13, Y13, Y13        // the largest pivots, with their indices
	VXORPD       Y14, Y14, Y14
	XORQ         AX, AX
	JMP          testStep

step:
	CANDIDATES
	VMAXPD Y14, Y1, Y1
	VADDPD Y9, Y1, Y1
	VDIVPD Y1, Y0, Y0
	VMAXPD Y12, Y0, Y12
	ADDQ   $4, AX

testStep:
	CMPQ AX, CX
	JLT  step
	SPREAD_MAX(Y12, Y0)
	XORQ AX, AX
	JMP  testPivot

pivot:
	CANDIDATES
	VMULPD   Y12, Y1, Y1
	VCMPPD   $0x1d, Y1, Y0, Y1
	VANDPD   Y1, Y0, Y0
	VPBLENDD $0x55, Y11, Y0, Y0
	VMAXPD   Y13, Y0, Y13
	VPADDQ   Y10, Y11, Y11
	ADDQ     $4, AX

testPivot:
	CMPQ   AX, CX
	JLT    pivot
	SPREAD_MAX(Y13, Y0)
	VMOVSD X13, ret+88(FP)
	VZEROUPPER
	RET
