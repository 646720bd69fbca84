// Package gen builds the instances of D'Ambrosio, Fampa, Lee and Sinnecker's
// paper on safety landing sites: the random ones of its Algorithm 1, and the two
// small ones whose matrices are circulant.
package gen
