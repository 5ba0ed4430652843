from scipy.integrate import quad
from scipy.stats import norm


def thousand_beams(mean_r, sd_s):
    def integrand(s):
        return norm.cdf(s, mean_r, 8) * norm.pdf(s, 50, sd_s)

    pf = quad(integrand, 50 - 10 * sd_s, 50 + 10 * sd_s, epsabs=0)[0]
    return {"β": round(norm.isf(pf), 10), "P_f": pf}
