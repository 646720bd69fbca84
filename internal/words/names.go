package words

import "fmt"

// Earth names a cover.Earth.
func Earth[Name ~string](name Name) string {
	if name == "wgs84" {
		return "the WGS 84 ellipsoid"
	}
	return "a sphere"
}

// Wind names a wind, given its speed in metres per second.
func Wind(speed, from float64) string {
	if speed == 0 {
		return "still air"
	}
	return fmt.Sprintf("%s m/s from %s°", Number(speed, 3), Number(from, 4))
}
