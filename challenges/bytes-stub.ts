// Your bytes library: the functions that your katas share. At first they all come from the
// workbook. Each lesson's refactoring replaces a line below with the functions that you wrote.
export { bytesToBase64, bytesToHex, hexToBytes } from "cryptopals-workbook"; // lesson 1
export { fixedXor, fixedXorStrict } from "cryptopals-workbook"; // lesson 2
export { scoreEnglish } from "cryptopals-workbook"; // lesson 3
export { breakSingleByteXor } from "cryptopals-workbook"; // lesson 4
export { repeatingKeyXor, utf8ToBytes } from "cryptopals-workbook"; // lesson 5
export { hammingDistance } from "cryptopals-workbook"; // lesson 6
export { decryptAesEcb, encryptAesEcb } from "cryptopals-workbook"; // lesson 7
