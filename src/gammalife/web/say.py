from gammalife.words import Catalogue

say = Catalogue("gammalife.web")
