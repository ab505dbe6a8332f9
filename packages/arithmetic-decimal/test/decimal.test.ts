import { checkArithmetic } from "@overlap-minmax/arithmetic";
import { expect, test } from "vitest";
import { decimal } from "../src/index.js";

test.each([5, 50])("%i digits keep the laws", (digits) => expect(checkArithmetic(decimal(digits))).toEqual([]));
