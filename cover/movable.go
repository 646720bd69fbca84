package cover

import (
	"context"
	"errors"
)

var errMovable = errors.New("movable sites are not supported yet")

func (s *solver) solveMovable(context.Context) (outcome, error) { return outcome{}, errMovable }

func (p *Problem) placementModel(context.Context, ModelOptions) (Model, error) {
	return Model{}, errMovable
}
