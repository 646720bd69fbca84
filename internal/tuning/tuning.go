// Package tuning holds the rules for the options that several searches share.
package tuning

import (
	"context"
	"fmt"
	"runtime"
	"time"
)

const maxThreads = 4096

// SumNoise is the relative distance between a cost and its bound that is put down to
// the rounding of their sums. Only then is the bound reported as the cost.
const SumNoise = 5e-13

// CheckGap refuses a relative gap outside [0, 1).
func CheckGap(gap float64) error {
	if !(gap >= 0 && gap < 1) {
		return fmt.Errorf("gap is %g, not at least 0 and below 1", gap)
	}
	return nil
}

// CheckThreads refuses a negative or absurd number of threads.
func CheckThreads(threads int) error {
	if threads < 0 || threads > maxThreads {
		return fmt.Errorf("threads is %d, not from 0 to %d", threads, maxThreads)
	}
	return nil
}

// Threads returns the number to use. Zero asks for all cores.
func Threads(asked int) int {
	if asked > 0 {
		return asked
	}
	return runtime.GOMAXPROCS(0)
}

// TimeShare returns a context with a share of the time that ctx has left, if it has a deadline.
func TimeShare(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
	}
	return context.WithCancel(ctx)
}

// Linger returns a context that ends some time after ctx does or, if that has ended, some time from now.
func Linger(ctx context.Context, delay time.Duration) (context.Context, context.CancelFunc) {
	lingering, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(delay, cancel) })
	return lingering, func() {
		stop()
		cancel()
	}
}

// Ahead returns a context that ends some time before ctx's deadline, if there is one. It keeps at least
// three quarters of the time that is left.
func Ahead(ctx context.Context, by time.Duration) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithDeadline(ctx, deadline.Add(-min(by, time.Until(deadline)/4)))
	}
	return context.WithCancel(ctx)
}
