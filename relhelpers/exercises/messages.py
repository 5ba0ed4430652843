"""What the card says, as Markdown with {blanks}. The web site's card says the same from here."""

NAME = "`{name}`"
CORRECT = "correct."
NOT_ANSWERED = "not answered yet."
UNREADABLE = "Type one number{in_unit}, written like `2.5`, `0,05`, `1/8` or `1.3×10^-3`."
INFINITE = (
    "This is infinite. Look in your working for a division by zero, or for a "
    "probability that was rounded to 0 or 1."
)

# Why an answer is wrong
UNEXPLAINED = "Too {direction}, and not by a mistake that this exercise knows."
ROUNDED_ON_THE_WAY = (
    "Close, but not close enough. Rounding can explain the difference: keep four significant "
    "digits in the working, and round only at the end."
)
ROUNDED_OR_MISTAKEN = ROUNDED_ON_THE_WAY + " If you did that already: {mistake}"
ROUNDED_OR_UNKNOWN = ROUNDED_ON_THE_WAY + " If you did that already, check each step."
ONE_MORE_DIGIT = "This is rounded too far to be checked. Give one more digit."
MORE_DIGITS = "This is rounded too far to be checked. Give {digits} significant digits."
COARSE_OR_MISTAKEN = "{request} If your result is exactly this number: {mistake}"
CARRIED_FORWARD = "This follows correctly from your value of {source}, so correct that first."
SWAPPED = "`{first}` and `{second}` are swapped. Each has the other's answer."
OUT_OF_RANGE = "A probability lies from 0 to 1. Write 5 % as `0.05`."
NOT_WHOLE = "A whole number is asked for. Think which way it has to be rounded."
STOPPED_EARLY = (
    "This is the value of {label}, which comes earlier in the working. Go on from there. {how}"
)
LOOKED_UP_WRONGLY = r"Your `{index}` is right, so check how you read the table of $\Phi$."
USUAL_SLIP = "Check {where}. Your number comes out if {what_happens} there. {how}"
AND_LIKE_LINES = "{label}, and the lines like it"
SAME_CAUSE = "The same cause as for `{name}`."

# Checking the steps
ASK_FOR_STEPS = (
    "**Find the step.** Type the values that you found on the way, as many as you have. "
    "The card then shows the first one that differs."
)
ALL_STEPS_RIGHT = "Every value that you have given is right."
FIRST_TO_DIFFER = "**The first value to differ is {label}.**"
SHOULD_BE = "It should be {value}."
HOW_IT_IS_FOUND = "How it is found: {how}"
MAYBE_EARLIER = "The mistake may also be in a line above it that you have left empty."
FOLLOWS = "This follows from your own values."
THESE_FOLLOW = "These follow correctly from your own values (↳): {labels}."
ANOTHER_MISTAKE = "There is another mistake at {label}. {how}"
