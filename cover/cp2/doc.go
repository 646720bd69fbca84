// Package cp2 states a problem with movable sites as the mixed-integer cone
// program CP2 of D'Ambrosio, Fampa, Lee and Sinnecker:
//
//	minimise  Σ w[j] z[j]
//	such that z[j] ≥ y[i,j]                               (λ)
//	          Σ y[i,j] ≥ 1 over the j in N[i]             (μ)
//	          ‖x[j] − a[i,k]‖ ≤ r[j] + M[i,j,k] (1 − y[i,j])  (ν, γ)
//	          y[i,j] ∈ {0, 1}                             (β)
//	          x[j] ∈ Q[j]                                 (θ₁, θ₂)
//
// Site j has cost w, radius r and region Q. Piece i has the ends a[i,1] and
// a[i,2], and N[i] is the sites that can cover it. In brackets are the multipliers
// of the relaxation's dual, D2. Adding 0 ≤ z ≤ 1 (φ, δ) gives D2⁺.
//
// The package is for studying the model, its relaxation and its strong fixing.
// To get a plan, use [cover.Solve], which is far faster.
package cp2
