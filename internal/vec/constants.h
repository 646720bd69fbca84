// The bits of Tiny, MinWeight, shortOfOne and 1.
#define TINY $0x358637bd
#define MIN_WEIGHT $0x38d1b717
#define SHORT_OF_ONE $0x3f7ffffc
#define ONE $0x3f800000
#define NO_SIGN $0x7fffffff

#ifdef GOARCH_amd64
// The predicates of VCMPPS.
#define EQ $0
#define ORDERED $7
#define LT $17
#define NOT_LT $21
#define GE $29
#define GT $30
#endif
