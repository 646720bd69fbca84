package container

import (
	"github.com/slscover/slscover/cover/files/internal/cup"
	"github.com/slscover/slscover/cover/files/internal/qgc"
	"github.com/slscover/slscover/cover/files/internal/wpl"
	"github.com/slscover/slscover/cover/files/internal/wpml"
)

// pilotFormats are those of ground stations and flight computers. Each is a kind of
// JSON, XML or CSV, so they are tried before the general readers of those.
var pilotFormats = []textFormat{
	{qgc.Detect, qgc.Read},
	{wpl.Detect, wpl.Read},
	{wpml.Detect, wpml.Read},
	{cup.Detect, cup.Read},
}
