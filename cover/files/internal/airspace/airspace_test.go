package airspace

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
)

var over, atMost, inDoubt = feature.FloorOverGround, feature.FloorAtMost, feature.FloorInDoubt()

func TestAFloorIsKnownOnlyIfEveryWordIs(t *testing.T) {
	for text, want := range map[string]feature.Floor{
		"SFC": over(0), "gnd": over(0), "Ground level": over(0), "0": over(0), "0 ft AMSL": over(0), "-5 m AGL": over(0),
		"150 m AGL": over(150), "1.5E+02 m AGL": over(150), "150m (AGL)": over(150), "1 000 m AGL": inDoubt, "60,5 m GND": over(60.5),
		"2500 FT SFC": over(762), "2500 feet above ground level": over(762),
		"2500 FT MSL": atMost(762), "2500 FT ALT": atMost(762), "FL25": atMost(762), "150 m": atMost(150), "150 m WGS84": atMost(150),
		"150": inDoubt, "150 AGL": inDoubt, "1,500 ft AGL": inDoubt, "1.500 m AGL": inDoubt, "150 m AGL MSL": inDoubt, "150 m ft AGL": inDoubt,
		"150 m AGL or by NOTAM": inDoubt, "50-150 m AGL": inDoubt, "<150 m AGL": inDoubt, "FL25 AGL": inDoubt, "": inDoubt,
	} {
		require.Equal(t, want, ParseFloor(text), text)
	}
}

func termsOf(properties string) Terms {
	var list []feature.Property
	for _, m := range jsonscan.Value(properties).Object().Members {
		list = append(list, feature.MemberProperty(m))
	}
	record := feature.NewRecord(list, nil)
	return new(Reader).Terms(&record)
}

func TestFloorsAreFoundInPropertiesAndDescriptions(t *testing.T) {
	for properties, want := range map[string]feature.Floor{
		`{"Floor": "150 m AGL"}`:        over(150),
		`{"min_altitude_ft_agl": 2500}`: over(762),
		`{"floor_m_agl": 150.125}`:      over(150.125),
		`{"lowerLimit": "150", "uomDimensions": "M", "lowerVerticalReference": "AGL", "upperVerticalReference": "AMSL"}`: over(150),
		`{"LOWER_VAL": 2500, "LOWER_UOM": "FT", "LOWER_CODE": "SFC", "UPPER_UOM": "FL"}`:                                 over(762),
		`{"lower_limit_altitude": 150, "lower_limit_unit": "m", "lower_limit_alt_ref": "MSL"}`:                           atMost(150),
		`{"lowerLimit": {"value": 2500, "unit": 1, "referenceDatum": 0}}`:                                                over(762),
		`{"lowerLimit": {"value": 25, "unit": 6, "referenceDatum": 2}}`:                                                  atMost(762),
		`{"lowerLimit": {"value": 2500, "unit": 9, "referenceDatum": 0}}`:                                                inDoubt,
		`{"floor_m_agl": "150 ft"}`:                                                             inDoubt,
		`{"floor": 3}`:                                                                          inDoubt,
		`{"floor": "150 m AGL", "base": "GND"}`:                                                 over(0),
		`{"floor": "150 m AGL", "lower": "300 m AMSL"}`:                                         atMost(150),
		`{"description": "Upper limit: UNL<br/>Lower limit: SFC or."}`:                          over(0),
		`{"description": "<td>Floor:</td><td>60.5 m AGL</td>"}`:                                 over(60.5),
		`{"description": "Lower limit: 150 m AGL. Base: 30 m AGL"}`:                             over(30),
		`{"description": "Lower limit: 150 m AGL, but SFC at night"}`:                           inDoubt,
		`{"floor": null, "floor_area_m": 90, "min": 9, "upper": 9, "description": "150 m AGL"}`: {},
	} {
		require.Equal(t, want, termsOf(properties).Floor, properties)
	}
}

func TestTimesConditionsAndKinds(t *testing.T) {
	for properties, want := range map[string]Terms{
		`{"applicability": [{"permanent": "YES", "startDateTime": null}], "limitedApplicability": [], "hours": "H24"}`: {},
		`{"applicability": [{"permanent": "NO"}]}`:                     {Timed: true},
		`{"valid_to": "2031-05-01"}`:                                   {Timed: true},
		`{"restrictionConditions": ["over 250 g"]}`:                    {Conditional: true},
		`{"type": "COMMON", "restriction": "CONDITIONAL", "class": 1}`: {Kind: "CONDITIONAL"},
	} {
		require.Equal(t, want, termsOf(properties), properties)
	}
}

func TestANameIsTakenInEnglishIfItHasTranslations(t *testing.T) {
	for text, want := range map[string]string{
		`[{"text": "Spital", "lang": "de"}, {"text": "Hospital", "lang": "en-GB"}]`: "Hospital",
		`[{"lang": "en"}, {"text": "Spital"}, {"text": "Hôpital"}]`:                 "Spital",
		`[R1] Quarry`: "[R1] Quarry", `[1] Quarry`: "[1] Quarry", `[1]`: "[1]",
	} {
		require.Equal(t, want, Name(text))
	}
}

func FuzzTerms(f *testing.F) {
	f.Add(`"lowerLimit": {"value": 25, "unit": 6}, "description": "Floor: 1.5 m AGL", "applicability": [{"permanent": "NO"}]}`)
	f.Add(`"floor_ft": "FL 65", "lower_ref": "STD", "name": [{"text": "a", "lang": "en"}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		Name(text)
		floors := []feature.Floor{ParseFloor(text)}
		if object, err := jsonscan.ValidValue("{"+text, 0, true); err == nil {
			floors = append(floors, termsOf(string(object)).Floor)
		}
		for _, floor := range floors {
			require.LessOrEqual(t, floor.Least, floor.Most)
		}
	})
}
