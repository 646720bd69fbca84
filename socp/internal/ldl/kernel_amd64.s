//go:build !purego

#include "textflag.h"

DATA lanes<>+0(SB)/8, $0
DATA lanes<>+8(SB)/8, $1
DATA lanes<>+16(SB)/8, $2
DATA lanes<>+24(SB)/8, $3
GLOBL lanes<>(SB), RODATA|NOPTR, $32

// func subtractProductAVX2(c *float64, cStride int, a *float64, aStride int, b *float64, m, k int)
TEXT ·subtractProductAVX2(SB), NOSPLIT, $0-56
	MOVQ c+0(FP), DI
	MOVQ cStride+8(FP), R8
	MOVQ a+16(FP), SI
	MOVQ aStride+24(FP), R9
	MOVQ m+40(FP), CX
	SHLQ $3, R8
	SHLQ $3, R9
	LEAQ (R8)(R8*2), R10

	// Eight rows of C at a time, in Y0 to Y7.
eight:
	CMPQ    CX, $8
	JLT     rest
	VMOVUPD (DI), Y0
	VMOVUPD 32(DI), Y1
	VMOVUPD (DI)(R8*1), Y2
	VMOVUPD 32(DI)(R8*1), Y3
	VMOVUPD (DI)(R8*2), Y4
	VMOVUPD 32(DI)(R8*2), Y5
	VMOVUPD (DI)(R10*1), Y6
	VMOVUPD 32(DI)(R10*1), Y7
	MOVQ    SI, AX
	MOVQ    b+32(FP), BX
	MOVQ    k+48(FP), DX

eightColumn:
	VMOVUPD      (AX), Y8
	VMOVUPD      32(AX), Y9
	VBROADCASTSD (BX), Y10
	VBROADCASTSD 8(BX), Y11
	VBROADCASTSD 16(BX), Y12
	VBROADCASTSD 24(BX), Y13
	VFNMADD231PD Y8, Y10, Y0
	VFNMADD231PD Y9, Y10, Y1
	VFNMADD231PD Y8, Y11, Y2
	VFNMADD231PD Y9, Y11, Y3
	VFNMADD231PD Y8, Y12, Y4
	VFNMADD231PD Y9, Y12, Y5
	VFNMADD231PD Y8, Y13, Y6
	VFNMADD231PD Y9, Y13, Y7
	ADDQ         R9, AX
	ADDQ         $32, BX
	DECQ         DX
	JNZ          eightColumn

	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	VMOVUPD Y2, (DI)(R8*1)
	VMOVUPD Y3, 32(DI)(R8*1)
	VMOVUPD Y4, (DI)(R8*2)
	VMOVUPD Y5, 32(DI)(R8*2)
	VMOVUPD Y6, (DI)(R10*1)
	VMOVUPD Y7, 32(DI)(R10*1)
	ADDQ    $64, DI
	ADDQ    $64, SI
	SUBQ    $8, CX
	JMP     eight

	// Up to four rows at a time, under the mask in Y9.
rest:
	CMPQ         CX, $0
	JLE          done
	VMOVQ        CX, X9
	VPBROADCASTQ X9, Y9
	VPCMPGTQ     lanes<>(SB), Y9, Y9
	VMASKMOVPD   (DI), Y9, Y0
	VMASKMOVPD   (DI)(R8*1), Y9, Y1
	VMASKMOVPD   (DI)(R8*2), Y9, Y2
	VMASKMOVPD   (DI)(R10*1), Y9, Y3
	MOVQ         SI, AX
	MOVQ         b+32(FP), BX
	MOVQ         k+48(FP), DX

restColumn:
	VMASKMOVPD   (AX), Y9, Y8
	VBROADCASTSD (BX), Y10
	VBROADCASTSD 8(BX), Y11
	VBROADCASTSD 16(BX), Y12
	VBROADCASTSD 24(BX), Y13
	VFNMADD231PD Y8, Y10, Y0
	VFNMADD231PD Y8, Y11, Y1
	VFNMADD231PD Y8, Y12, Y2
	VFNMADD231PD Y8, Y13, Y3
	ADDQ         R9, AX
	ADDQ         $32, BX
	DECQ         DX
	JNZ          restColumn

	VMASKMOVPD Y0, Y9, (DI)
	VMASKMOVPD Y1, Y9, (DI)(R8*1)
	VMASKMOVPD Y2, Y9, (DI)(R8*2)
	VMASKMOVPD Y3, Y9, (DI)(R10*1)
	ADDQ       $32, DI
	ADDQ       $32, SI
	SUBQ       $4, CX
	JMP        rest

done:
	VZEROUPPER
	RET
