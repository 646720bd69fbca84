package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/slscover/slscover/cover"
)

// limitFlags let a plan leave part of the network out, or change its radii.
type limitFlags struct {
	Budget    *budget `group:"Problem" placeholder:"COST" help:"Cover the most at no more than this cost."`
	Cover     share   `group:"Problem" placeholder:"95%" help:"Cover this share of the network at least cost."`
	FitRadius bool    `group:"Problem" help:"With --budget: find the least factor on all radii at which it covers everything."`
}

// A budget is a number. A negative one is read too, and not taken for a flag, so that
// the problem can say what would work.
type budget float64

func (b *budget) Decode(ctx *kong.DecodeContext) error {
	text := ctx.Scan.Pop().String()
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return fmt.Errorf("%q is not a number, such as 25000 or 0.5", text)
	}
	*b = budget(x)
	return nil
}

// A share is above 0 and at most 1. It is written as a percentage, or as a number below 1.
type share float64

func (s *share) UnmarshalText(text []byte) error {
	number, isPercent := strings.CutSuffix(strings.TrimSpace(string(text)), "%")
	x, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	switch {
	case err != nil || math.IsNaN(x):
		return fmt.Errorf("%q is not a share, such as 95%%", text)
	case !isPercent && x >= 1 && x <= 100:
		return fmt.Errorf("%s could be a number or a percentage; write %[1]s%%, or 100%% for everything", text)
	case isPercent:
		x /= 100
	}
	if x <= 0 || x > 1 {
		return fmt.Errorf("%s is not above 0%% and at most 100%%", text)
	}
	*s = share(x)
	return nil
}

// setLimits gives a problem the flags' budget and share. Either takes the place of both of an
// instance's own. The problem refuses those that do not go together.
func (f *limitFlags) setLimits(p *cover.Problem) {
	if f.Budget != nil || f.Cover > 0 {
		p.Budget = (*float64)(f.Budget)
		p.Share = float64(f.Cover)
	}
	if f.Cover > 0 {
		p.FitRadius = false // an instance's own is for its budget
	}
	p.FitRadius = p.FitRadius || f.FitRadius
}
